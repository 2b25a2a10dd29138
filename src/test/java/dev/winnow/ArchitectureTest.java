package dev.winnow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses WINNOW = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.winnow");

    private static void mayUseOnly(String module, String... others) {
        String[] allowed = Stream.concat(Stream.of(module, "java..", "org.jspecify.."), Stream.of(others))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(module)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(WINNOW);
    }

    private static void neverUses(String module, String... others) {
        noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(WINNOW);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        mayUseOnly("dev.winnow.api..");
    }

    @Test
    void proceduresKnowOnlyMathematics() {
        mayUseOnly("dev.winnow.selection..", "org.apache.commons.math3..", "org.apache.commons.statistics..");
    }

    @Test
    void builtInModelsAreWrittenLikeAnyones() {
        mayUseOnly("dev.winnow.models..", "dev.winnow.api..", "org.apache.commons.rng..");
    }

    @Test
    void coordinatorAndWorkerMeetOnlyInTheProtocol() {
        neverUses("dev.winnow.coordinator..", "dev.winnow.worker..");
        neverUses("dev.winnow.worker..", "dev.winnow.coordinator..", "dev.winnow.selection..");
    }

    @ParameterizedTest
    @ValueSource(strings = {"selection", "coordinator.run", "coordinator.schedule", "coordinator.virtual"})
    void whatDecidesHasNoThreadsClockOrIo(String part) {
        String module = "dev.winnow." + part + "..";
        neverUses(module, "org.apache.pekko..", "java.io..", "java.nio..", "java.net..", "dev.winnow.protocol.link..");
        noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Instant.class, Executor.class, CompletableFuture.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(WINNOW);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.winnow.(**)").should().beFreeOfCycles().check(WINNOW);
    }
}
