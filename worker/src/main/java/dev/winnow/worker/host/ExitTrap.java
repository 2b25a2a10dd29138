package dev.winnow.worker.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes {@code System.exit} in a model a failed replication, not the end of the JVM. Calls are redirected as the
 * model's classes load, since the security manager that could refuse them is gone from newer JDKs.
 */
@SuppressWarnings("DoNotCallSuggester") // Only rewritten classes call it.
public final class ExitTrap {
    private ExitTrap() {}

    /** Stands in for {@code System.exit}. */
    public static void exit(int status) {
        throw new Exit(status);
    }

    /** Stands in for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime unused, int status) {
        throw new Exit(status);
    }

    /** The class with its exits redirected; empty if it has none. */
    static Optional<byte[]> rewrite(byte[] bytes) {
        String text = new String(bytes, ISO_8859_1);
        if (!text.contains("exit") && !text.contains("halt")) {
            return Optional.empty();
        }
        try {
            ClassReader reader = new ClassReader(bytes);
            ClassWriter writer = new ClassWriter(reader, 0);
            Redirector redirector = new Redirector(writer);
            reader.accept(redirector, 0);
            return redirector.changed ? Optional.of(writer.toByteArray()) : Optional.empty();
        } catch (IllegalArgumentException newerThanAsm) {
            return Optional.empty();
        }
    }

    /** An error, so that a model's {@code catch (Exception e)} lets it pass. */
    static final class Exit extends Error {
        Exit(int status) {
            super("the model tried to exit with status " + status);
        }
    }

    private static final class Redirector extends ClassVisitor {
        private static final Map<String, String> STAND_INS = Map.of(
                "java/lang/System.exit", "(I)V",
                "java/lang/Runtime.exit", "(Ljava/lang/Runtime;I)V",
                "java/lang/Runtime.halt", "(Ljava/lang/Runtime;I)V");

        private boolean changed;

        Redirector(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(api, super.visitMethod(access, name, type, signature, thrown)) {
                @Override
                public void visitMethodInsn(
                        int opcode, String owner, String method, String called, boolean onInterface) {
                    String standIn = STAND_INS.get(owner + "." + method);
                    if (standIn == null) {
                        super.visitMethodInsn(opcode, owner, method, called, onInterface);
                    } else {
                        changed = true;
                        super.visitMethodInsn(
                                Opcodes.INVOKESTATIC, Type.getInternalName(ExitTrap.class), "exit", standIn, false);
                    }
                }
            };
        }
    }
}
