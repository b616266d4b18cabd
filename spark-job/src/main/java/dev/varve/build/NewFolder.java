package dev.varve.build;

import dev.varve.store.Locations;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The local folder that a build is about to create, which a mistyped command should not leave. */
record NewFolder(@Nullable Path folder) {

  static NewFolder at(String index) {
    Path folder = Locations.localPath(index);
    return new NewFolder(folder == null || Files.exists(folder) ? null : folder);
  }

  /** Removes only empty folders, so parts stay, and so does whatever another build is writing. */
  void removeIfUnused() {
    File[] areas = folder == null ? null : folder.toFile().listFiles(File::isDirectory);
    if (folder != null && areas != null) {
      for (File area : areas) {
        area.delete();
      }
      folder.toFile().delete();
    }
  }
}
