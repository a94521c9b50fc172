test_that("emmeans takes glmmTMB's components", {
  fits <- pair(glmmTMB::glmmTMB(count ~ arm + x + (1 | g), study, glmmTMB::nbinom2, ziformula = ~ arm + log(dose),
                                dispformula = ~arm))
  for (component in c("cond", "zi", "disp", "response", "cmean")) {
    expect_same(fits, function(fit) means_of(fit, "arm", component = component, type = "response"), 5e-3)
  }
  expect_same(fits, function(fit) means_of(fit, "arm", component = "response", at = list(dose = c(2, 18))), 5e-3)
  hurdle <- pair(glmmTMB::glmmTMB(count ~ arm + (1 | g), study, glmmTMB::truncated_nbinom2, ziformula = ~kind))
  for (component in c("response", "cmean")) {
    contrasts <- function(fit) summary(pairs(emmeans::emmeans(fit, "arm", component = component)))[c("estimate", "SE")]
    expect_same(hurdle, contrasts, 5e-3)
  }
})

test_that("emmeans takes the modes of an ordinal response", {
  for (link in c("logit", "probit")) {
    fits <- pair(ordinal::clmm(grade ~ arm + x + offset(days / 50) + (1 | g), data = study, link = link),
                 family = "ordinal")
    expect_same(fits, function(fit) means_of(fit, "arm", mode = "mean.class"))
    expect_same(fits, function(fit) means_of(fit, ~ grade | arm, mode = "prob"))
    for (mode in c("linear.predictor", "cum.prob", "exc.prob")) {
      expect_same(fits, function(fit) means_of(fit, ~ cut | arm, mode = mode))
    }
  }
  fits <- pair(ordinal::clmm(grade ~ arm + (1 | g), data = study), family = "ordinal")
  expect_same(fits, function(fit) means_of(fit, "arm", rescale = c(3, 2)))
  expect_error(emmeans::emmeans(fits$ours, "arm", mode = "scale"), "`mode`")
})

test_that("emmeans takes another covariance, and other degrees of freedom", {
  fits <- pair(lme4::lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy))
  whole <- function(fit, ...) summary(emmeans::emmeans(fit, "Days", ...))[c("emmean", "SE", "df")]
  for (method in c("asymptotic", "satterthwaite", "kenward-roger")) {
    expect_same(fits, function(fit) whole(fit, lmer.df = method))
    expect_same(fits, function(fit) whole(fit, mode = method))
  }
  expect_same(fits, function(fit) whole(fit, vcov. = 4 * as.matrix(vcov(fit)), lmer.df = "asymptotic"))
  expect_same(fits, function(fit) whole(fit, vcov. = function(fit, ...) 2 * vcov(fit), lmer.df = "satterthwaite"))
  expect_error(emmeans::emmeans(fits$ours, "Days", vcov. = diag(3)), "`vcov.`")
  few <- hushed(polymix(y ~ kind + (1 | g), study[as.integer(study$g) <= 7 & study$x > 0, ]))
  expect_equal(means_of(few, "kind", lmer.df = "kenward-roger"), means_of(update(few, df = "kenward-roger"), "kind"),
               ignore_attr = TRUE)
  expect_silent(emmeans::emmeans(few, pairwise ~ kind, adjust = "holm", infer = TRUE, level = 0.9, weights = "equal"))
})

test_that("offsets and weights reach emmeans", {
  for (formula in c(events ~ arm + (1 | g), events ~ arm + dose + (1 | g))) {
    fits <- pair(lme4::glmer(formula, study, poisson, offset = log(days)))
    expect_same(fits, function(fit) means_of(fit, "arm", type = "response")[[1]])
    expect_same(fits, function(fit) means_of(fit, "arm", offset = 0)[[1]])
  }
  fits$ours <- update(fits$ours, . ~ . + log(dose))
  expect_near(means_of(fits$ours, "arm")[[1]] - means_of(fits$ours, "arm", offset = 0)[[1]],
              rep(mean(log(study$days)), 2))
  expect_near(means_of(fits$ours, "arm", component = "response")[[1]],
              means_of(fits$ours, "arm", type = "response")[[1]])
  expect_error(emmeans::emmeans(fits$ours, "arm", component = "response", offset = 0), "`offset`")
  fits <- pair(lme4::lmer(y ~ arm + kind + (1 | g), study, weights = w))
  for (weights in c("proportional", "cells")) {
    expect_same(fits, function(fit) means_of(fit, "arm", weights = weights, lmer.df = "asymptotic"))
  }
})

test_that("under separation emmeans gives what is finite, and marks the rest", {
  rows <- transform(study, cured = yes * (kind != "a"))
  separated <- hushed(polymix(cured ~ kind + (1 | g), rows, binomial))
  without <- glmmTMB::glmmTMB(cured ~ kind + (1 | g), droplevels(rows[rows$kind != "a", ]), binomial)
  for (type in c("link", "response")) {
    found <- means_of(separated, "kind", type = type)
    expect_true(all(is.na(found[1, ])))
    expect_near(unlist(found[2:3, ]), unlist(means_of(without, "kind", type = type)), 2e-3)
  }
  expect_equal(is.na(summary(pairs(emmeans::emmeans(separated, "kind")))$estimate), c(TRUE, TRUE, FALSE))
  expect_true(all(is.na(vcov(separated))))
})

test_that("Polymix's own means follow the columns inside R's expressions", {
  bend <- function(x) sqrt(x + 3)
  for (formula in c(
    y ~ arm + log(dose) + (1 | g), y ~ arm * dose + I(dose^2) + (1 | g), y ~ arm + poly(dose, 2) * bend(days) + (1 | g),
    y ~ arm + splines::ns(dose, 3) + I(dose * days) + factor(yes) + (1 | g), log(y) ~ arm + I(dose > 8) + (1 | g)
  )) {
    fits <- pair(lme4::lmer(formula, study))
    expected <- function(...) means_of(fits$theirs, ..., type = "response", lmer.df = "asymptotic")
    found <- function(...) polymix_results(fits$ours, scale = "response", ...)$means[c("estimate", "se")]
    expect_near(found(means = "arm"), expected("arm"), ignore_attr = TRUE)
    expect_near(found(means = "dose | arm", at = list(dose = c(5, 12.1))),
                expected(~ dose | arm, at = list(dose = c(5, 12.1))), ignore_attr = TRUE)
  }
  rates <- pair(lme4::glmer(events ~ arm + offset(log(days)) + (1 | g), study, poisson), means = "arm", at = "days=1")
  expect_near(polymix_results(rates$ours)$means$estimate, means_of(rates$theirs, "arm", offset = 0)[[1]])
})

test_that("a centre or a scale inside an expression stays that of the fitted rows", {
  nested <- polymix(y ~ arm + I(dose - mean(dose)) + I(scale(dose)^2) + (1 | g), study)
  plain <- polymix(y ~ arm + dose + I(dose^2) + (1 | g), study)
  expect_near(predict(nested, study[1:3, ]), predict(plain)[1:3], 1e-6)
  expect_near(means_of(nested, "arm", at = list(dose = 3)), means_of(plain, "arm", at = list(dose = 3)), 1e-6)
  own <- function(fit) polymix_results(fit, means = "arm", at = "dose=3")$means$estimate
  expect_near(own(nested), own(plain), 1e-6)
  expect_warning(polymix_results(polymix(y ~ arm + rank(dose), study), means = "arm"), "rank\\(dose\\)")
})

test_that("a fit that R saved gives its means on the command line, and refuses those that only R can give", {
  fit <- polymix(y ~ arm + dose + I(dose^2) + (1 | g), study, save = file <- tempfile(fileext = ".json"))
  found <- jsonlite::fromJSON(utils::capture.output(polymix_run(c("means", file, "arm", "--json"))))
  expect_near(found$means$estimate, means_of(fit, "arm")[[1]], 1e-9)
  expect_error(polymix_run(c("means", file, "arm"), at = "dose=5"), "not at 5")
})
