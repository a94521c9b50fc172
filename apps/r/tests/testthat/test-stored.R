source(test_path("stored", "numbers.R"), local = TRUE)
stored <- readRDS(test_path("stored", "fits-0.2.0.rds"))

for (kind in c("linear", "binomial", "inflated", "ordinal", "joint")) {
  test_that(paste("the", kind, "fit that release 0.2.0 stored gives the numbers that it gave"), {
    fit <- stored$fits[[kind]]
    expect_equal(stored_numbers(fit, stored$rows), stored$numbers[[kind]], tolerance = 1e-6)
    expect_output(print(summary(fit)), "Fixed effects")
    expect_equal(nrow(simulate(fit, seed = 1)), 96)
  })
}
