package dev.varve.analyze;

import dev.varve.build.runtime.Units;
import java.util.Locale;
import java.util.stream.Collectors;

/** An analysis as it is printed. No text of the user's is in it, so nothing needs escaping. */
public final class AnalysisReport {
  private AnalysisReport() {}

  public static String text(Analysis analysis) {
    Delta delta = analysis.delta();
    return String.format(
        Locale.ROOT,
        """
        text     %s in %s
        delta    %,.1f at length %,d (%s)
        grammar  %s%s
        index    about %s, %.1f%% of the text
        shards   %d
        engines  %s

        %s
        """,
        Units.bytes(analysis.textBytes()),
        Units.count(analysis.documents(), "document"),
        delta.value(),
        delta.length(),
        delta.exact() ? "exact" : "sketched",
        delta.exact() ? "" : "about ",
        Units.count(analysis.grammarSize(), "symbol"),
        Units.bytes(analysis.indexBytes()),
        100.0 * analysis.indexBytes() / Math.max(1, analysis.textBytes()),
        analysis.shards().total(),
        analysis.engines().stream()
            .map(share -> describe(share, analysis))
            .collect(Collectors.joining("; ")),
        analysis.verdict().sentence);
  }

  private static String describe(Analysis.Share share, Analysis analysis) {
    return String.format(
        Locale.ROOT,
        "%s for %.1f%% of the text, in about %s",
        share.engine(),
        analysis.textBytes() == 0 ? 100 : 100.0 * share.textBytes() / analysis.textBytes(),
        Units.bytes(share.indexBytes()));
  }

  private static String json(Analysis.Share share) {
    return String.format(
        Locale.ROOT,
        "\"%s\":{\"text_bytes\":%d,\"expected_index_bytes\":%d,\"shards\":%d}",
        share.engine(),
        share.textBytes(),
        share.indexBytes(),
        share.shards());
  }

  public static String json(Analysis analysis) {
    return String.format(
        Locale.ROOT,
        """
        {"documents":%d,"text_bytes":%d,"delta":%.3f,"delta_length":%d,"exact":%b,\
        "grammar_size":%d,"expected_index_bytes":%d,"engine":"%s","engines":{%s},\
        "suggested_shards":%d,"verdict":"%s"}
        """,
        analysis.documents(),
        analysis.textBytes(),
        analysis.delta().value(),
        analysis.delta().length(),
        analysis.delta().exact(),
        analysis.grammarSize(),
        analysis.indexBytes(),
        analysis.engines().get(0).engine(),
        analysis.engines().stream().map(AnalysisReport::json).collect(Collectors.joining(",")),
        analysis.shards().total(),
        analysis.verdict().name().toLowerCase(Locale.ROOT));
  }
}
