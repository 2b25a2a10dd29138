package dev.winnow.coordinator.journal;

import dev.winnow.protocol.Batch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** Batches as the bytes of one row of the journal. */
final class Packing {
    /** Written in place of a system's number, it says that the names of the later batches' outputs follow. */
    private static final int NAMES = -1;

    private Packing() {}

    static byte[] pack(List<Batch> batches) {
        int size = Integer.BYTES;
        List<String> names = Batch.BARE;
        for (Batch batch : batches) {
            if (!batch.names().equals(names)) {
                names = batch.names();
                size += 2 * Integer.BYTES
                        + names.stream()
                                .mapToInt(name -> Integer.BYTES + name.length() * Character.BYTES)
                                .sum();
            }
            size += 3 * Integer.BYTES + names.size() * (Integer.BYTES + batch.count() * Double.BYTES);
            for (double[] row : batch.controls()) {
                size += Integer.BYTES + row.length * Double.BYTES;
            }
        }
        ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        names = Batch.BARE;
        for (Batch batch : batches) {
            if (!batch.names().equals(names)) {
                names = batch.names();
                putNames(out.putInt(NAMES), names);
            }
            out.putInt(batch.system()).putInt(batch.from());
            for (double[] column : batch.columns()) {
                put(out, column);
            }
            out.putInt(batch.controls().length);
            for (double[] row : batch.controls()) {
                put(out, row);
            }
        }
        return out.putInt(checksum(out.array())).array();
    }

    /** Whether the bytes are as they were written. */
    static boolean isSound(byte[] bytes) {
        return bytes.length > Integer.BYTES
                && ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - Integer.BYTES)
                        == checksum(bytes);
    }

    static List<Batch> unpack(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        List<Batch> batches = new ArrayList<>();
        List<String> names = Batch.BARE;
        while (in.remaining() > Integer.BYTES) {
            int system = in.getInt();
            if (system == NAMES) {
                names = getNames(in);
                system = in.getInt();
            }
            int from = in.getInt();
            double[][] columns = new double[names.size()][];
            Arrays.setAll(columns, column -> get(in));
            double[][] controls = new double[in.getInt()][];
            Arrays.setAll(controls, row -> get(in));
            batches.add(new Batch(system, from, names, columns, controls));
        }
        return batches;
    }

    private static void putNames(ByteBuffer out, List<String> names) {
        out.putInt(names.size());
        for (String name : names) {
            out.putInt(name.length());
            name.chars().forEach(unit -> out.putChar((char) unit));
        }
    }

    private static List<String> getNames(ByteBuffer in) {
        String[] names = new String[in.getInt()];
        for (int at = 0; at < names.length; at++) {
            char[] name = new char[in.getInt()];
            for (int unit = 0; unit < name.length; unit++) {
                name[unit] = in.getChar();
            }
            names[at] = new String(name);
        }
        return List.of(names);
    }

    private static void put(ByteBuffer out, double[] values) {
        out.putInt(values.length);
        for (double value : values) {
            out.putDouble(value);
        }
    }

    private static double[] get(ByteBuffer in) {
        double[] values = new double[in.getInt()];
        Arrays.setAll(values, at -> in.getDouble());
        return values;
    }

    /** Covers all but the last four bytes, which hold the checksum itself. */
    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
