package dev.winnow.coordinator.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which of a run's systems a procedure is about. Each has a <i>number</i> in the run and a <i>place</i> in the
 * procedure.
 */
public interface Numbering {
    /** Stands for the place of a system that the procedure isn't about. */
    int NONE = -1;

    /** The procedure is about all of the run's systems, in their order. */
    Numbering ALL = new Numbering() {
        @Override
        public int number(int place) {
            return place;
        }

        @Override
        public int place(int number) {
            return number;
        }
    };

    int number(int place);

    int place(int number);

    static Numbering of(List<Integer> numbers) {
        Map<Integer, Integer> places = new HashMap<>();
        numbers.forEach(number -> places.put(number, places.size()));
        return new Numbering() {
            @Override
            public int number(int place) {
                return numbers.get(place);
            }

            @Override
            public int place(int number) {
                return places.getOrDefault(number, NONE);
            }
        };
    }
}
