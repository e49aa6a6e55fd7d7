package dev.sca.exact.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.init.OrToolsVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeJarTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux-x86-64",
    "Linux, aarch64, linux-aarch64",
    "Mac OS X, x86_64, darwin-x86-64",
    "Mac OS X, aarch64, darwin-aarch64",
    "Windows 11, amd64, win32-x86-64"
  })
  void itNamesTheDependencyToAdd(String system, String processor, String platform) {
    Backend.load();
    assertThat(NativeJar.advice(system, processor))
        .contains(
            "com.google.ortools:ortools-" + platform + ":" + OrToolsVersion.getVersionString());
  }

  @Test
  void itInventsNoJarForAnotherPlatform() {
    assertThat(NativeJar.advice("Linux", "s390x")).startsWith("OR-Tools has no code");
  }
}
