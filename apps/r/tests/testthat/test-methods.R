ours <- polymix(Reaction ~ Days + (Days | Subject), sleep)
theirs <- lme4::lmer(Reaction ~ Days + (Days | Subject), sleep)

test_that("the estimates have lme4's shapes", {
  expect_near(vcov(ours), as.matrix(vcov(theirs)))
  expect_near(coef(summary(ours))[, 1:3], coef(summary(theirs)))
  expect_near(logLik(ours), logLik(theirs))
  expect_near(VarCorr(ours)$Subject, VarCorr(theirs)$Subject)
  expect_near(as.data.frame(ranef(ours)), as.data.frame(ranef(theirs)))
  expect_equal(formula(ours), formula(theirs))
  expect_output(print(summary(ours)), "Data: sleep")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(ours)
  expect_equal(graphics::par("usr")[1:2], grDevices::extendrange(fitted(ours), f = 0.04))
})

test_that("intervals and tests are lme4's", {
  small <- update(ours, . ~ Days + (1 | Subject))
  peer <- update(theirs, . ~ Days + (1 | Subject))
  expect_near(confint(small), confint(peer, quiet = TRUE))
  expect_message(table <- do.call(anova, list(small, ours)), "refitting")
  expect_near(unname(as.matrix(table)), unname(as.matrix(suppressMessages(anova(peer, theirs)))))
  expect_near(anova(ours)$`F value`, anova(theirs)$`F value`)
})

test_that("re.form chooses the terms", {
  days <- data.frame(Days = 1:2)
  expect_near(predict(ours, days, re.form = NA), predict(theirs, days, re.form = NA))
  nested <- polymix(strength ~ 1 + (1 | batch / cask), lme4::Pastes)
  peer <- lme4::lmer(strength ~ 1 + (1 | batch / cask), lme4::Pastes)
  expect_silent(found <- predict(nested, lme4::Pastes["batch"], re.form = ~ (1 | batch)))
  expect_near(found, predict(peer, re.form = ~ (1 | batch)))
  expect_error(predict(nested, re.form = ~ (1 | batch:cask)), "of its own")
  expect_error(predict(ours, re.form = ~ (1 | Subject)), "lacks")
})

test_that("simulate draws new effects, or keeps them", {
  expect_identical(simulate(ours, 2, seed = 1), simulate(ours, 2, seed = 1))
  # The mean of 400 draws has an error of 1.3 given the effects, and of at most 3.3 without.
  expect_lt(max(abs(rowMeans(simulate(ours, 400, seed = 1, use.u = TRUE)) - fitted(theirs))), 6)
  expect_lt(max(abs(rowMeans(simulate(ours, 400, seed = 1)) - predict(theirs, re.form = NA))), 14)
})

test_that("the methods work whichever package was attached last", {
  peers <- c("lme4", "lmerTest", "nlme", "glmmTMB", "ordinal")
  peers <- Filter(function(name) nzchar(system.file(package = name)), peers)
  use <- "cat(length(fixef(m)), nrow(ranef(m)$ID), nrow(as.data.frame(VarCorr(m))), length(sigma(m)), '\\n')"
  attach <- sprintf("suppressWarnings(suppressMessages(library(%s)))", peers)
  expect_equal(run_r("m <- small()", use, rbind(attach, use)), rep("2 10 2 1 ", 1 + length(peers)))
})

test_that("emmeans works without the data", {
  skip_if_not_installed("emmeans")
  means <- function(fit, ...) as.data.frame(suppressMessages(emmeans::emmeans(fit, ..., lmer.df = "asymptotic")))
  formula <- log(Reaction) ~ g * late + sqrt(Days) + (1 | Subject)
  gap <- sleep[!(sleep$late & sleep$g == 0), ]
  fit <- suppressWarnings((function(gone) polymix(formula, gone))(gap))
  expect_near(means(fit, ~ g * late, type = "response")[c("response", "SE")],
              means(suppressMessages(lme4::lmer(formula, gap)), ~ g * late, type = "response")[c("response", "SE")])
  expect_near(summary(emmeans::emmeans(ours, "Days"))$df, 17)
  rates <- incidence ~ period + offset(log(size)) + (1 | herd)
  expect_near(means(polymix(rates, cbpp, poisson), "period")$emmean,
              means(lme4::glmer(rates, cbpp, poisson), "period")$emmean, 2e-3)
  skip_if_not_installed("ordinal")
  expect_near(means(polymix(rating ~ temp + (1 | judge), ordinal::wine, "ordinal"), "temp")[c("emmean", "SE")],
              means(ordinal::clmm(rating ~ temp + (1 | judge), data = ordinal::wine), "temp")[c("emmean", "SE")])
})

test_that("broom's tables are broom.mixed's", {
  skip_if_not_installed("broom.mixed")
  for (view in list(broom.mixed::tidy, broom.mixed::glance, broom.mixed::augment)) {
    found <- as.data.frame(view(ours))
    expected <- as.data.frame(view(theirs))
    shared <- intersect(names(expected), names(found))
    expect_gte(length(shared), 6)
    expect_near(as.list(found[shared]), as.list(expected[shared]))
  }
})
