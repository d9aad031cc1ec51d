test_that("each plot shows its findings", {
  expect_false("A" %in% texts_of_plot(colored))
  tied <- quietly(cerise(marks, seed = 1, iterations = 1e5, scale = "variances", threads = 2))
  network <- texts_of_plot(tied, labels = toupper(names(marks)), main = "Marks")
  expect_true(all(c("ALGEBRA", "Marks") %in% network))
  # The key has an A and a 1 too.
  expect_identical(as.vector(table(network)[c("A", "B", "1", "2", "3")]), c(3L, 2L, 3L, 2L, 2L))
  expect_true(paste(colored$evidence$edges$present, "present") %in%
                texts_of_plot(colored, "evidence"))
  expect_true(sprintf("%.2f", colored$same_class_probability[1, 5]) %in%
                texts_of_plot(colored, "symmetry"))
  expect_true("press_1960 - elections_1960" %in% texts_of_plot(mirrored, "symmetry"))
  expect_true("press_1965" %in% texts_of_plot(mirrored, "sides"))
  expect_true("log posterior" %in% texts_of_plot(colored, "traces"))
  expect_true("1.00" %in% texts_of_plot(colored, "edges"))
})

test_that("the layout, groups and labels are taken as qgraph takes them", {
  layout <- network_layout(mirrored)
  expect_equal(unname(layout[1:4, "x"]), -unname(layout[5:8, "x"]))
  expect_identical(network_layout(mirrored, layout[11:1, ]), layout)
  texts <- texts_of_plot(mirrored, layout = layout, labels = c(gnp = "GNP"),
                         groups = list(Democracy = 1:8, Industry = c("gnp", "energy")))
  expect_true(all(c("Democracy", "Industry", "GNP", "energy") %in% texts))
  expect_true("late" %in% texts_of_plot(mirrored, groups = rep(c("early", "late", NA), c(4, 4, 3))))
  expect_refusal(texts_of_plot(mirrored, groups = list(a = 12)), "from 1 to 11")
  expect_refusal(network_layout(mirrored, layout[1:3, ]), "one for each of the 11 variables")
  expect_refusal(network_layout(colored, "groups"), "`groups`")
})

test_that("a plot is laid out anew for a device of another size", {
  labels <- c(gnp = "the gross national product for each head, as a logarithm")
  grDevices::pdf(NULL, width = 3.5, height = 3.5)
  grDevices::dev.control("enable")
  plot(mirrored, "edges", labels = labels)
  small <- grDevices::recordPlot()
  grDevices::dev.off()
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, width = 14, height = 14, compress = FALSE, useKerning = FALSE)
  grDevices::replayPlot(small)
  grDevices::dev.off()
  expect_true(any(grepl(labels, readLines(file, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
})

test_that("an unconverged fit says so on its plot, and its report speaks R", {
  early <- quietly(cerise(marks, seed = 1, warmup = 10, iterations = 20, threads = 2))
  expect_match(texts_of_plot(early, main = "Marks"), "^Not converged", all = FALSE)
  file <- tempfile(fileext = ".html")
  quietly(write_report(early, file))
  page <- paste(readLines(file), collapse = "\n")
  expect_match(page, "Call update() with", fixed = TRUE)
  expect_false(grepl("--iterations", page, fixed = TRUE))
  command <- gsub("&quot;", "\"", regmatches(page, regexpr("cerise\\(data[^<]*", page)))
  again <- quietly(eval(str2lang(command), list(data = marks)))
  expect_identical(again$edge_probability, early$edge_probability)
})
