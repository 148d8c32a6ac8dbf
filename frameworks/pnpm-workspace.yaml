# A workspace of its own, so that the repository's install stays small.
packages:
  - nest-11
  - nest-12

# tRPC would bring Next.js with it.
autoInstallPeers: false
ignoredBuiltDependencies:
  - esbuild
ignoredOptionalDependencies:
  - sharp
