test_that("R evaluates the variables", {
  root <- function(x) sqrt(x + 1)
  fits <- expect_as_lme4(polymix(log(Reaction) ~ poly(Days, 2) * late + root(Days) + (root(Days) || Subject), sleep))
  expect_near(predict(fits$ours, sleep[c(3, 50), ]), predict(fits$theirs, sleep[c(3, 50), ]))
  expect_as_lme4(polymix(sleep$Reaction ~ sleep$Days + (1 | Subject), sleep))
  with(sleep, expect_as_lme4(polymix(Reaction ~ word + (1 | Subject))))
  expect_as_lme4(polymix(Reaction ~ . - Subject + (1 | Subject), lme4::sleepstudy, REML = FALSE))
  expect_as_lme4(polymix(strength ~ 1 + (1 | batch / cask), lme4::Pastes))
})

test_that("levels and contrasts are R's", {
  expect_as_lme4(polymix(Reaction ~ g + (1 | Subject), sleep, contrasts = list(g = cbind(slope = -1:1))))
  expect_as_lme4(polymix(Reaction ~ C(g, helmert) + ordered(w) + (1 | Subject), sleep))
  old <- options(contrasts = c("contr.sum", "contr.poly"))
  on.exit(options(old))
  expect_as_lme4(polymix(Reaction ~ g * late + (1 | Subject), sleep))
})

test_that("subset, weights, offset and na.action work", {
  holes <- transform(sleep, Reaction = replace(Reaction, c(3, 40), NA))
  expect_as_lme4(polymix(Reaction ~ g + (1 | Subject), sleep, subset = g != 0, weights = w, offset = Days))
  expect_as_lme4(polymix(Reaction ~ Days + (1 | Subject), holes, na.action = na.exclude))
  expect_error(polymix(Reaction ~ Days + (1 | Subject), holes, na.action = na.fail), "missing values")
})

test_that("R's families work", {
  # glmer's standard settings find the modes loosely, which moves its effects by up to 0.2%.
  counts <- expect_as_lme4(polymix(cbind(incidence, size - incidence) ~ period + (1 | herd), cbpp, binomial),
                           lme4::glmer, 2e-3)
  expect_named(polymix_results(counts$ours)$observations, "cbind(incidence, size - incidence)")
  expect_as_lme4(polymix(incidence / size ~ period + (1 | herd), cbpp, "binomial", weights = size), lme4::glmer, 2e-3)
  expect_as_lme4(polymix(incidence ~ period + offset(log(size)) + (1 | herd), cbpp, poisson()), lme4::glmer, 2e-3)
})

test_that("glmmTMB's families and arguments work", {
  skip_if_not_installed("glmmTMB")
  expect_as_tmb <- function(...) {
    ours <- polymix(...)
    theirs <- glmmTMB::glmmTMB(...)
    expect_near(fixef(ours), fixef(theirs)$cond)
    expect_near(c(logLik(ours)), c(logLik(theirs)), 1e-6)
  }
  newts <- glmmTMB::Salamanders
  expect_as_tmb(count ~ mined + (1 | site), newts, glmmTMB::nbinom2, ziformula = ~mined, dispformula = ~DOY)
  expect_as_tmb(count ~ mined + (1 | site), newts, glmmTMB::truncated_poisson, zi = ~1)
  expect_as_tmb(Reaction ~ Days + (1 | Subject), sleep, Gamma("log"))
  expect_as_tmb(Reaction / 50 ~ Days + ar1(0 + factor(Days) | Subject), sleep, REML = FALSE)
})

test_that("any name will do", {
  odd <- setNames(sleep[1:4], c("r t", "day 1", "who-is", "a\\b"))
  expect_as_lme4(polymix(`r t` ~ `a\\b` + log(`day 1` + 1) + (`day 1` | `who-is`), odd))
  said <- run_r(
    "d <- datasets::sleep; names(d)[2] <- 'caf\u00e9'; levels(d[[2]]) <- c('a', '\u4e2d')",
    "m <- polymix(extra ~ `caf\u00e9` + (1 | ID), d)",
    "cat(enc2utf8(names(fixef(m))[2]) == 'caf\\u00e9\\u4e2d', ncol(model.matrix(m)), length(predict(m, d)), '\\n')",
    env = c(LC_ALL = "C")
  )
  expect_equal(said, "TRUE 2 20 ")
})

test_that("a fit from a function or from lapply can be updated", {
  inner <- function() {
    few <- sleep[sleep$Days > 1, ]
    polymix(Reaction ~ Days + g + (1 | Subject), few)
  }
  expect_near(fixef(update(inner(), . ~ . - g)),
              fixef(lme4::lmer(Reaction ~ Days + (1 | Subject), sleep, subset = Days > 1)))
  fits <- lapply(c(Reaction ~ Days + (1 | Subject)), polymix, data = sleep, weights = w)
  expect_near(AIC(update(fits[[1]], REML = FALSE)),
              AIC(lme4::lmer(Reaction ~ Days + (1 | Subject), sleep, weights = w, REML = FALSE)))
})

test_that("errors and warnings are R's, in R's terms", {
  expect_error(polymix(Reaction ~ log(Days) + (1 | Subject), sleep[-(1:3), ]), "row 11", class = "polymix_error")
  expect_error(polymix(Reaction ~ (1 | Subject), sleep, metod = "ep"), "`method`")
  expect_warning(polymix(Reaction ~ Days + (1 | Subject) + (1 | g), sleep), "Singular", class = "polymix_warning")
})
