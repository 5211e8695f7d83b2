packages:
  - packages/*
# Otherwise pnpm installs the optional GPU peer, 220 MB.
autoInstallPeers: false
engineStrict: true
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - "@swc/core"
  - esbuild
  - koffi
  - unrs-resolver
