# Simulates the survey in traps.csv: Rscript simulate.R > traps.csv
set.seed(1)
sites <- data.frame(
  site = sprintf("s%02d", 1:45),
  habitat = rep(c("crop", "hedge", "meadow"), each = 15),
  effect = rnorm(45, sd = 0.4)
)
traps <- sites[rep(1:45, each = 10), ]
traps$days <- sample(3:7, nrow(traps), replace = TRUE)
rate <- c(crop = 1, hedge = 2, meadow = 1.5)[traps$habitat] * exp(traps$effect)
failed <- rbinom(nrow(traps), 1, 0.2)
traps$beetles <- (1 - failed) * rnbinom(nrow(traps), mu = rate * traps$days, size = 4)
write.csv(traps[c("site", "habitat", "days", "beetles")], stdout(), row.names = FALSE, quote = FALSE)
