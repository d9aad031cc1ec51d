# Prints, as a list for CMake, where configure looks for headers that the system lacks.
packages <- find.package(c("BH", "RcppEigen"), quiet = TRUE)
folders <- c(file.path(packages, "include"), "tools/headers")
cat(normalizePath(folders, winslash = "/", mustWork = FALSE), sep = ";")
