packages:
  - packages/*
  - benchmarks

# `npx -y pnpm@10 <script>` then works on a fresh clone.
verifyDepsBeforeRun: install
