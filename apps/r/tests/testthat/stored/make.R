# Made fits-0.2.0.rds, when run in this folder with release 0.2.0 installed. Never rewrite that file.
library(polymix)
stopifnot(packageVersion("polymix") == "0.2.0")
source("numbers.R")

set.seed(23)
n <- 96
d <- data.frame(g = gl(12, 8), arm = gl(2, 1, n, c("placebo", "drug")), x = runif(n, 1, 9), z = rnorm(n))
d$w <- runif(n, 0.5, 2)
b <- rnorm(12, 0, 0.8)[d$g]
d$y <- 1 + 2 * log(d$x) + d$z - 0.4 * d$z^2 + (d$arm == "drug") + b + rnorm(n) / sqrt(d$w)
d$hits <- rbinom(n, 6, plogis(0.5 * d$z + log(d$w) + b))
d$count <- rpois(n, exp(1.2 + 0.3 * d$z + b / 2)) * rbinom(n, 1, ifelse(d$arm == "drug", 0.6, 0.85))
d$grade <- cut(d$z + b + rlogis(n), c(-Inf, -1, 1, Inf), c("low", "middle", "high"), ordered_result = TRUE)

fits <- list(
  linear = polymix(y ~ log(x) + poly(z, 2) + arm + (1 | g), d, weights = w),
  binomial = polymix(cbind(hits, 6 - hits) ~ z + (1 | g), d, binomial, offset = log(w)),
  inflated = polymix(count ~ z + (1 | g), d, poisson, ziformula = ~ arm),
  ordinal = polymix(grade ~ z + arm + (1 | g), d, "ordinal"),
  joint = polymix(list(y ~ log(x) + (1 | a | g), count ~ z + (1 | a | g)), d, list(gaussian, poisson))
)
rows <- data.frame(g = c("2", "7", "11"), arm = c("drug", "placebo", "drug"), x = c(0.5, 4, 12), z = -1:1, w = 1:3)
numbers <- lapply(fits, stored_numbers, rows)
saveRDS(list(fits = fits, rows = rows, numbers = numbers), "fits-0.2.0.rds", compress = "xz")
