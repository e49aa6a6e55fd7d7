package dev.sca.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Doclint checks the comments that are there; this checks that none is missing from the API. */
class JavadocTest {
  private static final Pattern SINCE = Pattern.compile("(?m)^\\s*@since \\d+\\.\\d+\\.\\d+$");

  @ParameterizedTest
  @ValueSource(strings = {"core", "ssr", "multilayer", "exact", "io", "testkit"})
  void everyPublicTypeAndMethodHasACommentAndEveryTypeASince(String module) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    Map<String, Boolean> commented = new HashMap<>();
    try (Stream<Path> files = Files.walk(Path.of("..", "sca-" + module, "src", "main", "java"));
        StandardJavaFileManager manager =
            compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      List<Path> sources =
          files
              .filter(
                  file ->
                      file.toString().endsWith(".java") && !file.toString().contains("internal"))
              .toList();
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  manager,
                  null,
                  List.of("-proc:none"),
                  null,
                  manager.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        new TreePathScanner<Void, ClassTree>() {
          private void note(String name) {
            commented.merge(
                name,
                Trees.instance(task).getDocComment(getCurrentPath()) != null,
                Boolean::logicalAnd);
          }

          @Override
          public Void visitClass(ClassTree type, ClassTree owner) {
            if (!type.getModifiers().getFlags().contains(Modifier.PUBLIC)) {
              return null;
            }
            note(type.getSimpleName().toString());
            String comment = Trees.instance(task).getDocComment(getCurrentPath());
            commented.put(
                "@since of " + type.getSimpleName() + " in " + unit.getSourceFile().getName(),
                comment != null && SINCE.matcher(comment).find());
            return super.visitClass(type, type);
          }

          @Override
          public Void visitMethod(MethodTree method, ClassTree owner) {
            boolean visible =
                owner.getKind() == ClassTree.Kind.INTERFACE
                    || !Collections.disjoint(
                        method.getModifiers().getFlags(),
                        Set.of(Modifier.PUBLIC, Modifier.PROTECTED));
            if (visible && !method.getModifiers().toString().contains("@Override")) {
              note(owner.getSimpleName() + "." + method.getName());
            }
            return null;
          }
        }.scan(unit, null);
      }
    }
    assertThat(commented)
        .isNotEmpty()
        .allSatisfy((name, hasComment) -> assertThat(hasComment).as(name).isTrue());
  }
}
