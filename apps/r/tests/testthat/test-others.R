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
