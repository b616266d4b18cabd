package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One corpus and one query in the plot, on logarithmic axes, with a label at each point. */
final class Panel {
  static final int WIDTH = 400;
  static final int HEIGHT = 330;

  private static final int LEFT = 72;
  private static final int RIGHT = WIDTH - 18;
  private static final int TOP = 30;
  private static final int BOTTOM = HEIGHT - 48;
  private static final int LINE_HEIGHT = 13;
  private static final double LETTER_WIDTH = 6.8;
  private static final String VARVE_COLOR = "#0b62a4";
  private static final String PEER_COLOR = "#b4500f";

  private record Point(String subject, double size, double time) {}

  /** Whole powers of ten, laid between two coordinates. */
  private record Axis(int lowest, int highest, int from, int to) {
    static Axis around(List<Double> values, int from, int to) {
      int lowest = (int) Math.floor(Math.log10(Collections.min(values) / 1.1));
      int highest = (int) Math.ceil(Math.log10(Collections.max(values) * 1.1));
      return new Axis(lowest, highest, from, to);
    }

    long place(double value) {
      return Math.round(from + (Math.log10(value) - lowest) / (highest - lowest) * (to - from));
    }

    List<Double> ticks() {
      return IntStream.rangeClosed(lowest, highest).mapToObj(power -> Math.pow(10, power)).toList();
    }
  }

  private final StringBuilder svg = new StringBuilder();
  private final List<Rectangle2D> taken = new ArrayList<>();
  private final Axis sizes;
  private final Axis times;

  private Panel(Axis sizes, Axis times) {
    this.sizes = sizes;
    this.times = times;
  }

  static String draw(Figures figures, String corpus, String metric) {
    List<Point> points = new ArrayList<>();
    for (Figure time :
        figures
            .of(corpus)
            .where(figure -> figure.metric().equals(metric) && figure.value() > 0)
            .all()) {
      figures
          .find(corpus, time.subject(), Metrics.SIZE)
          .ifPresent(size -> points.add(new Point(time.subject(), size.value(), time.value())));
    }
    if (points.isEmpty()) {
      return "";
    }
    Optional<Double> floor = figures.find(corpus, Names.ZSTD, Metrics.SIZE).map(Figure::value);
    Panel panel =
        new Panel(
            Axis.around(
                Stream.concat(points.stream().map(Point::size), floor.stream()).toList(),
                LEFT,
                RIGHT),
            Axis.around(points.stream().map(Point::time).toList(), BOTTOM, TOP));
    panel.drawAxes(corpus, metric);
    floor.ifPresent(panel::drawFloor);
    points.forEach(panel::drawPoint);
    points.forEach(panel::drawLabel);
    return panel.svg.toString();
  }

  private void drawAxes(String corpus, String metric) {
    for (double size : sizes.ticks()) {
      line(sizes.place(size), TOP, sizes.place(size), BOTTOM, "stroke='#ddd'");
      text(sizes.place(size), BOTTOM + 16, "text-anchor='middle'", Figures.number(size));
    }
    for (double time : times.ticks()) {
      line(LEFT, times.place(time), RIGHT, times.place(time), "stroke='#ddd'");
      text(LEFT - 5, times.place(time) + 4, "text-anchor='end'", Figures.number(time));
    }
    int middle = (LEFT + RIGHT) / 2;
    text(middle, TOP - 10, "text-anchor='middle' font-weight='bold' font-size='14'", corpus);
    text(middle, BOTTOM + 34, "text-anchor='middle'", Metrics.SIZE);
    text(-(TOP + BOTTOM) / 2, 14, "text-anchor='middle' transform='rotate(-90)'", metric);
  }

  private void drawFloor(double size) {
    long x = sizes.place(size);
    line(x, TOP, x, BOTTOM, "stroke='#666' stroke-dasharray='4 3'");
    text(x + 4, BOTTOM - 5, "fill='#666'", Names.ZSTD);
  }

  private void drawPoint(Point point) {
    long x = sizes.place(point.size());
    long y = times.place(point.time());
    svg.append("<circle cx='" + x + "' cy='" + y + "' r='4' fill='" + color(point) + "'/>\n");
    taken.add(new Rectangle2D.Double(x - 4.0, y - 4.0, 8, 8));
  }

  /** Tries right and left of the point, then ever further above and below, until there is room. */
  private void drawLabel(Point point) {
    long x = sizes.place(point.size());
    long y = times.place(point.time());
    long width = Math.round(point.subject().length() * LETTER_WIDTH);
    for (int attempt = 0; ; attempt++) {
      boolean onRight = attempt % 2 == 0;
      long left = onRight ? x + 8 : x - 8 - width;
      long shift = (attempt + 2L) / 4 * (attempt % 4 < 2 ? 5 : -5);
      Rectangle2D box =
          new Rectangle2D.Double(
              (double) left, y + shift - LINE_HEIGHT / 2.0, (double) width, LINE_HEIGHT);
      if ((!onRight || left + width <= WIDTH) && taken.stream().noneMatch(box::intersects)) {
        taken.add(box);
        long edge = onRight ? left : left + width;
        if (shift != 0) {
          line(x, y, edge, y + shift, "stroke='" + color(point) + "' stroke-width='0.5'");
        }
        String anchor = onRight ? "start" : "end";
        text(
            edge,
            y + shift + 4,
            "text-anchor='" + anchor + "' fill='" + color(point) + "'",
            point.subject());
        return;
      }
    }
  }

  private static String color(Point point) {
    return point.subject().startsWith(Names.VARVE) ? VARVE_COLOR : PEER_COLOR;
  }

  private void line(long fromX, long fromY, long toX, long toY, String style) {
    svg.append("<path d='M" + fromX + " " + fromY + "L" + toX + " " + toY + "' " + style + "/>\n");
  }

  private void text(long x, long y, String style, String content) {
    String escaped = content.replace("&", "&amp;").replace("<", "&lt;");
    svg.append("<text x='" + x + "' y='" + y + "' " + style + ">" + escaped + "</text>\n");
  }
}
