library(testthat)
library(arselect)

test_check("arselect")
