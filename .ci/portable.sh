# shellcheck shell=bash
# What the builds for other systems share.

# link_portable_headers FOLDER: this machine's headers of the libraries that are the same on every
# system, without any header of Linux.
link_portable_headers() {
  mkdir -p "$1"
  ln -sf /usr/include/{boost,catch2,eigen3/Eigen,eigen3/unsupported,fast_float,fmt,nlohmann,spdlog} \
    /usr/include/{expat{,_external},readstat,utf8proc,xxhash,zconf,zlib,zstd}.h \
    /usr/include/minizip/{ioapi,unzip}.h "$1"
}
