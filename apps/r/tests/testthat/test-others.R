test_that("getME and isSingular agree with lme4", {
  ours <- polymix(Reaction ~ Days + (Days | Subject), sleep)
  theirs <- lme4::lmer(Reaction ~ Days + (Days | Subject), sleep)
  expect_near(lme4::getME(ours, "theta"), unname(lme4::getME(theirs, "theta")))
  expect_false(lme4::isSingular(ours))
  expect_true(lme4::isSingular(suppressWarnings(polymix(Yield ~ (1 | Batch), lme4::Dyestuff2))))
  expect_error(lme4::getME(ours, "Lambda"), "not 'Lambda'")
})

test_that("car's Anova gives its Wald tests", {
  skip_if_not_installed("car")
  skip_if_not_installed("glmmTMB")
  formula <- cbind(incidence, size - incidence) ~ period + (1 | herd)
  theirs <- car::Anova(glmmTMB::glmmTMB(formula, cbpp, binomial))
  expect_near(car::Anova(polymix(formula, cbpp, binomial))$Chisq, theirs$Chisq)
})

test_that("getME gives a binomial response as lme4 does", {
  for (formula in c(cbind(incidence, size - incidence) ~ (1 | herd), factor(incidence > 1) ~ (1 | herd))) {
    theirs <- suppressMessages(lme4::glmer(formula, cbpp, binomial))
    expect_equal(lme4::getME(suppressWarnings(polymix(formula, cbpp, binomial)), "y"), lme4::getME(theirs, "y"))
  }
})

test_that("refitML and the arguments of predict act as in lme4, or say that they do not", {
  ours <- polymix(Reaction ~ Days + (1 | Subject), sleep)
  theirs <- lme4::lmer(Reaction ~ Days + (1 | Subject), sleep)
  expect_near(AIC(lme4::refitML(ours)), AIC(lme4::refitML(theirs)), 1e-6)
  new <- data.frame(Days = c(1, NA, 3), Subject = "308")
  for (action in c(na.omit, na.pass)) {
    expect_near(suppressWarnings(predict(ours, new, na.action = action)), predict(theirs, new, na.action = action))
  }
  expect_error(predict(ours, random.only = TRUE), "takes no random.only")
  expect_warning(predict(ours, new_data = new), "ignored the argument 'new_data'")
  expect_warning(simulate(ours, use_u = TRUE), "ignored the argument 'use_u'")
  expect_silent(predict(ours, allow.new.levels = TRUE))
})

test_that("emmeans does not call a negative binomial mean a probability", {
  skip_if_not_installed("emmeans")
  skip_if_not_installed("glmmTMB")
  fit <- suppressWarnings(polymix(incidence ~ period + (1 | herd), cbpp, glmmTMB::nbinom2))
  expect_equal(names(summary(emmeans::emmeans(fit, "period", type = "response")))[2], "response")
})
