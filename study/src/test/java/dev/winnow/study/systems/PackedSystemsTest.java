package dev.winnow.study.systems;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.protocol.Arguments;
import dev.winnow.protocol.SystemSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PackedSystemsTest {
    @Property(tries = 100, seed = "1")
    void systemsComeBackAsTheyWentInAndAreFoundByName(@ForAll long seed, @ForAll @IntRange(max = 200) int count) {
        Random random = new Random(seed);
        List<Object> values = List.of(
                random.nextLong(), Long.MIN_VALUE, -1L, random.nextGaussian(), true, false, "", "é😀".repeat(50));
        PackedSystems packed = new PackedSystems();
        List<SystemSpec> expected = new ArrayList<>();
        for (int system = 0; system < count; system++) {
            Map<String, Object> fields = new LinkedHashMap<>();
            random.ints(random.nextInt(4), 0, 300)
                    .forEach(key -> fields.put("p" + key, values.get(key % values.size())));
            expected.add(new SystemSpec("s" + system, Map.copyOf(fields)));
            fields.put("name", "s" + system);
            packed.append(Arguments.of(fields));
        }

        PackedSystems reread = new PackedSystems(packed.toBytes());

        assertThat(packed).isEqualTo(expected);
        assertThat(reread).isEqualTo(expected);
        Names names = new Names(reread);
        assertThat(IntStream.range(0, count)).allMatch(system -> names.find("s" + system) == system);
        assertThat(names.find("s" + count)).isEqualTo(-1);
    }
}
