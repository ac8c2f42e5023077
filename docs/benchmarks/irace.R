# Runs irace with its default scenario for tuning.py, which does the runs: each line "run INSTANCE SEED NAME=VALUE..." of a step goes to
# standard output, "go" ends the step, and one line of costs comes back.
#
# Usage: Rscript irace.R PARAMETERS DEFAULTS INSTANCES BUDGET SEED

suppressPackageStartupMessages(library(irace))
args <- commandArgs(trailingOnly = TRUE)
answers <- file("stdin", "r")
parameters <- readParameters(args[1])

words <- function(setting) paste0(parameters$names, "=", unlist(setting[parameters$names]), collapse = " ")

run_all <- function(experiments, ...) {
  for (each in experiments) cat("run", each$instance, each$seed, words(each$configuration), "\n")
  cat("go\n")
  flush(stdout())
  lapply(as.numeric(strsplit(readLines(answers, n = 1), " ")[[1]]), function(cost) list(cost = cost, time = NA))
}

scenario <- defaultScenario(list(
  targetRunnerParallel = run_all, configurationsFile = args[2], instances = readLines(args[3]),
  maxExperiments = as.integer(args[4]), seed = as.integer(args[5]), logFile = ""))
cat("best", words(irace(scenario, parameters)[1, ]), "\n")
