package dev.winnow.worker.host;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.models.BuiltinModels;
import dev.winnow.protocol.ModelSpec;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** An instance of a Java model, with the class loader that it came from. */
public final class JavaModel implements AutoCloseable {
    private final Model model;
    private final Runnable release;

    private JavaModel(Model model, Runnable release) {
        this.model = model;
        this.release = release;
    }

    /** For a jar, this makes the new class loader the thread's context class loader, until {@link #close}. */
    public static JavaModel open(ModelSpec.InJava source, Path folder) throws ModelException {
        if (source instanceof ModelSpec.Given given) {
            return new JavaModel(given.model(), () -> {});
        }
        if (!(source instanceof ModelSpec.Jar jar)) {
            return new JavaModel(BuiltinModels.create(((ModelSpec.Builtin) source).name()), () -> {});
        }
        JarLoader loader = new JarLoader(jar.classPath(), folder);
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        Runnable release = () -> {
            thread.setContextClassLoader(before);
            loader.close();
        };
        thread.setContextClassLoader(loader);
        try {
            return new JavaModel(constructor(loader, jar).newInstance(), release);
        } catch (ModelException e) {
            release.run();
            throw e;
        } catch (ReflectiveOperationException | LinkageError e) {
            release.run();
            throw ModelException.thrown(e);
        }
    }

    /** Checks that the class is there and is a model, without running any of its code. */
    public static void check(ModelSpec.Jar jar, Path folder) throws ModelException {
        try (JarLoader loader = new JarLoader(jar.classPath(), folder)) {
            constructor(loader, jar);
        }
    }

    Model model() {
        return model;
    }

    public List<Map<String, ?>> systems(Parameters shared) {
        return model.systems(shared);
    }

    public OptionalDouble trueMean(Parameters system) throws ModelException {
        try {
            return model.trueMean(system);
        } catch (RuntimeException | LinkageError e) {
            throw new ModelException(
                    "The model's trueMean failed: " + ModelException.thrown(e).getMessage());
        }
    }

    @Override
    public void close() {
        release.run();
    }

    private static Constructor<? extends Model> constructor(JarLoader loader, ModelSpec.Jar jar) throws ModelException {
        String subject = "class '" + jar.className() + "' ";
        try {
            Class<?> type = Class.forName(jar.className(), false, loader);
            if (!Model.class.isAssignableFrom(type)) {
                throw new ModelException(subject + "doesn't implement " + Model.class.getName());
            }
            if (!Modifier.isPublic(type.getModifiers()) || Modifier.isAbstract(type.getModifiers())) {
                throw new ModelException(subject + "must be public, and not abstract");
            }
            return type.asSubclass(Model.class).getConstructor();
        } catch (ClassNotFoundException e) {
            throw new ModelException(subject + "isn't in " + String.join(" or ", jar.classPath()));
        } catch (NoSuchMethodException e) {
            throw new ModelException(subject + "needs a public constructor without arguments");
        } catch (LinkageError e) {
            throw new ModelException(subject + "can't be loaded: " + e);
        }
    }
}
