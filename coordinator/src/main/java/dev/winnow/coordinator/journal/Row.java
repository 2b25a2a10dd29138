package dev.winnow.coordinator.journal;

import dev.winnow.protocol.Effort;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32C;

/** The values of one row of a table, by their columns from 0. */
record Row(List<Object> values) {
    static Row of(Object... values) {
        return new Row(List.of(values));
    }

    String text(int column) {
        return (String) values.get(column);
    }

    byte[] bytes(int column) {
        return (byte[]) values.get(column);
    }

    int integer(int column) {
        return number(column).intValue();
    }

    long whole(int column) {
        return number(column).longValue();
    }

    double real(int column) {
        return number(column).doubleValue();
    }

    /** Reads the four columns that an effort takes. */
    Effort effort(int first) {
        return new Effort(whole(first), whole(first + 1), whole(first + 2), whole(first + 3));
    }

    /** The CRC-32C of each value's length and bytes. */
    long checksum() {
        CRC32C crc = new CRC32C();
        for (Object value : values) {
            byte[] bytes = bytesOf(value);
            crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            crc.update(bytes);
        }
        return crc.getValue();
    }

    private Number number(int column) {
        return (Number) values.get(column);
    }

    private static byte[] bytesOf(Object value) {
        if (value instanceof Number number) {
            long bits = number instanceof Double real ? Double.doubleToLongBits(real) : number.longValue();
            return ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
        }
        return value instanceof byte[] bytes ? bytes : value.toString().getBytes(StandardCharsets.UTF_8);
    }
}
