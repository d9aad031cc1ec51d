# Prints, as a list for CMake, where configure looks for headers that the system lacks.
folders <- c(file.path(find.package(c("BH", "RcppEigen"), quiet = TRUE), "include"), "tools/headers")
cat(normalizePath(folders, winslash = "/", mustWork = FALSE), sep = ";")
