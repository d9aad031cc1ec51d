#!/usr/bin/env bash
# On a system with Homebrew and without apt, bootstrap.sh asks it for what is missing.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

mkdir bin
cat >bin/brew <<END
#!/bin/sh
case \$1 in
  list) [ "\$2" = cmake ] ;;
  install) echo "\$@" >"$work/brew.txt" ;;
  --prefix) echo /opt/homebrew ;;
esac
END
printf '#!/bin/sh\necho "$@" >"%s/r.txt"\n' "$work" >bin/Rscript
chmod +x bin/*
(
  # shellcheck source=/dev/null
  source "$checkout/bootstrap.sh"
  unset CMAKE_PREFIX_PATH
  # shellcheck disable=SC2030,SC2123 # without apt
  PATH=$work/bin
  install_packages "${BUILD_PACKAGES[@]}" "${BINDING_PACKAGES[@]}"
  echo "$CMAKE_PREFIX_PATH" >prefix.txt
)
expect 'install ninja eigen boost spdlog nlohmann-json zstd xxhash' brew.txt
expect 'fast_float ccache python r pandoc' brew.txt
expect 'cpp11 knitr rmarkdown BH RcppEigen' r.txt
expect /opt/homebrew prefix.txt
