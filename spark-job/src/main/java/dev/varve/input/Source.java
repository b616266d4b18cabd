package dev.varve.input;

import org.jspecify.annotations.Nullable;

/**
 * A file or repository to read documents from.
 *
 * @param name what its documents carry as their source
 * @param folderName for a part of a table, the name of the input folder that holds all the parts
 * @param pathInFolder its path below that folder, or empty
 */
public record Source(
    String name, InputFile file, @Nullable String folderName, String pathInFolder) {}
