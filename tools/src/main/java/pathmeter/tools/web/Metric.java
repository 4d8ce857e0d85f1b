package pathmeter.tools.web;

import java.util.Locale;

/** Every metric. The names are a promise to users' dashboards and rules. */
enum Metric {
  BUILD_INFO("The version of pathmeter."),
  RUN_INFO("The site and the customer of the run."),
  RUN_ELAPSED_SECONDS("Time since a continuous run began, gaps included."),
  RUN_LENGTH_SECONDS("How long a continuous run is to last."),
  HEALTHY("1 while the journal is stored and observations come."),
  JOURNAL_HEALTHY("1 while the journal can be written."),
  JOURNAL_UNSTORED_RECORDS_TOTAL("Records that this process could not store."),
  ON_CHANGE_FAILURES_TOTAL("Events for which --on-change failed or was not run."),
  CIRCUIT_INFO("The link, method and rule of a circuit."),
  CIRCUIT_STATE("1 for the present state; in a plan, that of the latest test."),
  CIRCUIT_OBSERVATION_AGE_SECONDS("Time since the latest observation or test."),
  CIRCUIT_SECONDS_TOTAL("Time of the run in each state, once it is certain."),
  CIRCUIT_DOUBTFUL_SECONDS("Unmeasured time with a sign that the circuit was down in it."),
  CIRCUIT_HEAVY_LOSS_SECONDS("Available time that counts as down for its heavy loss."),
  CIRCUIT_OUTAGES_TOTAL("Outages, once they are certain."),
  CIRCUIT_PROBES_SENT_TOTAL("Probes sent in measured time."),
  CIRCUIT_PROBES_LOST_TOTAL("Probes lost in measured time."),
  CIRCUIT_PROBE_EVENTS_TOTAL(
      "Duplicate and reordered replies, and lost probes by their reported cause."),
  CIRCUIT_ROUND_TRIP_SECONDS("Round trips of answered probes."),
  CIRCUIT_AVAILABILITY_RATIO("Availability of the run so far, as in its report."),
  CIRCUIT_COVERAGE_RATIO("The measured share of the run so far."),
  CIRCUIT_OBJECTIVE_RATIO("The availability that the objective asks for."),
  CIRCUIT_VERDICT("1 for the verdict so far."),
  SAMPLING_PLANNED("Tests or intervals in the plan."),
  SAMPLING_DONE("Tests or intervals that are done."),
  SAMPLING_TESTS("Minimal tests by their result."),
  SAMPLING_NEXT_TEST_TIMESTAMP_SECONDS("When the next test is due, in Unix time."),
  SAMPLING_AVAILABILITY_LOWER_BOUND_RATIO("The lower confidence bound of availability."),
  SAMPLING_MO_LOWER_BOUND_SECONDS("The lower confidence bound of the mean time between outages.");

  private final String fullName = "pathmeter_" + name().toLowerCase(Locale.ROOT);
  private final String help;

  Metric(String help) {
    this.help = help;
  }

  String fullName() {
    return fullName;
  }

  String help() {
    return help;
  }

  String type() {
    if (this == CIRCUIT_ROUND_TRIP_SECONDS) {
      return "summary";
    }
    return fullName.endsWith("_total") ? "counter" : "gauge";
  }
}
