package dev.winnow.coordinator.journal;

import dev.winnow.protocol.Batch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Batches as the bytes of one row of the journal. */
final class Packing {
    private Packing() {}

    static byte[] pack(List<Batch> batches) {
        int size = Integer.BYTES;
        for (Batch batch : batches) {
            size += 4 * Integer.BYTES + batch.count() * Double.BYTES;
            for (double[] row : batch.controls()) {
                size += Integer.BYTES + row.length * Double.BYTES;
            }
        }
        ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        for (Batch batch : batches) {
            out.putInt(batch.system()).putInt(batch.from());
            put(out, batch.outputs());
            out.putInt(batch.controls().length);
            for (double[] row : batch.controls()) {
                put(out, row);
            }
        }
        return out.putInt(checksum(out.array())).array();
    }

    /** Empty if the bytes aren't as they were written. */
    static Optional<List<Batch>> unpack(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length <= Integer.BYTES) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            return Optional.empty();
        }
        List<Batch> batches = new ArrayList<>();
        while (in.remaining() > Integer.BYTES) {
            int system = in.getInt();
            int from = in.getInt();
            double[] outputs = get(in);
            double[][] controls = new double[in.getInt()][];
            Arrays.setAll(controls, row -> get(in));
            batches.add(new Batch(system, from, outputs, controls));
        }
        return Optional.of(batches);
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

    /** Of all but the last four bytes. */
    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
