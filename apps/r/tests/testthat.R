library(testthat)
library(polymix)

test_check("polymix")
