packages:
  - packages/*
  - checks/*
  - example
  - benchmarks

# `npx -y pnpm@10 <script>` then works on a fresh clone.
verifyDepsBeforeRun: install

# pnpm would install these peers. The package builds without them, and frameworks/ tests it with them.
overrides:
  "@modcache/nestjs>@nestjs/common": "-"
  "@modcache/nestjs>@nestjs/core": "-"
  "@modcache/nestjs>rxjs": "-"

# Only the shop benchmark needs this addon, and builds it on first use. So an install needs no compiler.
ignoredBuiltDependencies:
  - better-sqlite3
