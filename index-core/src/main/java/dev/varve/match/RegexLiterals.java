package dev.varve.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the literals that a regular expression requires. Going from left to right, it extends the
 * phrases that the text so far must end with, and starts anew wherever it loses track.
 */
final class RegexLiterals {
  private static final int MAX_FORMS = 4;
  private static final int MAX_LETTERS = 128;
  private static final int MAX_PRODUCT = 16;
  private static final int MAX_PHRASES = 256;
  private static final int MAX_REQUIREMENTS = 3;
  private static final List<Phrase> NOTHING = List.of(Phrase.EMPTY);

  private final List<List<Phrase>> required = new ArrayList<>();
  private List<Phrase> current = NOTHING;

  /** Whether the current phrases spell all that was read. */
  private boolean whole = true;

  private boolean hasAssertion;

  private RegexLiterals(RegexTree tree) {
    read(tree);
  }

  static Literals of(RegexTree tree) {
    RegexLiterals literals = new RegexLiterals(tree);
    boolean exact = literals.whole && !literals.hasAssertion;
    List<List<Phrase>> requirements = new ArrayList<>(literals.requirements());
    // A phrase with many spellings may be cut off before its rare part, so offer that on its own.
    for (List<Phrase> phrases : literals.requirements()) {
      List<Phrase> fixed = phrases.stream().map(Phrase::longestFixedPart).toList();
      if (!fixed.equals(phrases) && fixed.stream().allMatch(phrase -> phrase.size() > 2)) {
        requirements.add(fixed);
      }
    }
    return new Literals(requirements, exact);
  }

  private List<List<Phrase>> requirements() {
    List<List<Phrase>> all = new ArrayList<>(required);
    all.add(current);
    return all.stream()
        .filter(phrases -> phrases.stream().allMatch(phrase -> phrase.size() > 0))
        .sorted(Comparator.comparingInt(RegexLiterals::rarity).reversed())
        .distinct()
        .limit(MAX_REQUIREMENTS)
        .toList();
  }

  private static int rarity(List<Phrase> phrases) {
    return phrases.stream().mapToInt(Phrase::rarity).min().orElse(0);
  }

  private void read(RegexTree tree) {
    if (tree instanceof RegexTree.Characters characters) {
      readLetter(formsOf(characters.ranges()));
    } else if (tree instanceof RegexTree.Sequence sequence) {
      sequence.parts().forEach(this::read);
    } else if (tree instanceof RegexTree.Choice choice) {
      readChoice(choice.branches());
    } else if (tree instanceof RegexTree.Repeat repeat) {
      readRepeat(repeat);
    } else {
      hasAssertion = true;
    }
  }

  private void readLetter(@Nullable List<byte[]> forms) {
    if (forms == null) {
      loseTrack();
    } else {
      append(List.of(new Phrase(List.of(forms))));
    }
  }

  private void readChoice(List<RegexTree> trees) {
    List<RegexLiterals> branches = trees.stream().map(RegexLiterals::new).toList();
    hasAssertion |= branches.stream().anyMatch(branch -> branch.hasAssertion);
    boolean allWhole = branches.stream().allMatch(branch -> branch.whole);
    List<Phrase> phrases = new ArrayList<>();
    for (RegexLiterals branch : branches) {
      phrases.addAll(
          allWhole ? branch.current : branch.requirements().stream().findFirst().orElse(NOTHING));
    }
    if (phrases.size() > MAX_PHRASES) {
      loseTrack();
    } else if (allWhole) {
      append(phrases);
    } else {
      loseTrack();
      required.add(phrases);
    }
  }

  private void readRepeat(RegexTree.Repeat repeat) {
    if (repeat.min() == 0 && repeat.max() == 1) {
      readChoice(List.of(repeat.body(), new RegexTree.Sequence(List.of())));
      return;
    }
    Collections.nCopies(repeat.min(), repeat.body()).forEach(this::read);
    if (repeat.max() > repeat.min()) {
      loseTrack();
    }
  }

  private void append(List<Phrase> endings) {
    boolean tooMany =
        endings.size() > 1 && current.size() > 1 && endings.size() * current.size() > MAX_PRODUCT;
    if (tooMany || current.stream().anyMatch(phrase -> phrase.size() >= MAX_LETTERS)) {
      loseTrack();
    }
    current = current.stream().flatMap(phrase -> endings.stream().map(phrase::followedBy)).toList();
  }

  private void loseTrack() {
    required.add(current);
    current = NOTHING;
    whole = false;
  }

  /** The UTF-8 forms of a class that has few members; null for a larger one. */
  private static @Nullable List<byte[]> formsOf(int[] ranges) {
    List<byte[]> forms = new ArrayList<>();
    for (int i = 0; i < ranges.length; i += 2) {
      for (int character = ranges[i]; character <= ranges[i + 1]; character++) {
        if (forms.size() == MAX_FORMS) {
          return null;
        }
        if (character != '\n' && Character.getType(character) != Character.SURROGATE) {
          forms.add(Character.toString(character).getBytes(UTF_8));
        }
      }
    }
    return forms;
  }
}
