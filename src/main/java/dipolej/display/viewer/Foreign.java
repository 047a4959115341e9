package dipolej.display.viewer;

import dipolej.model.Vec3;
import ij.IJ;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An object of a class that DipoleJ was not compiled against. Arguments may be foreign objects too. */
record Foreign(Object value) {
    /** The foreign code is missing, is not as expected, or failed. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(Throwable cause) {
            super(cause);
        }
    }

    @FunctionalInterface
    private interface Reflective<T> {
        T get() throws ReflectiveOperationException;
    }

    static Class<?> type(String name) {
        return attempt(() -> Class.forName(name, true, IJ.getClassLoader()));
    }

    static Foreign create(Class<?> type, Object... arguments) {
        Object[] plain = unwrap(arguments);
        return attempt(() -> new Foreign(choose(Arrays.stream(type.getConstructors()), type.getName(), plain)
            .newInstance(plain)));
    }

    /** A constructor that takes three floats, found once for the many points and colours that a mesh has. */
    static Function<Vec3, Object> ofThreeFloats(Class<?> type) {
        Constructor<?> constructor = attempt(() -> type.getConstructor(float.class, float.class, float.class));
        return parts -> attempt(() -> constructor.newInstance((float) parts.x(), (float) parts.y(), (float) parts.z()));
    }

    static Foreign callStatic(Class<?> type, String method, Object... arguments) {
        Object[] plain = unwrap(arguments);
        return attempt(() -> new Foreign(choose(named(type, method), method, plain).invoke(null, plain)));
    }

    /** The class of a parameter of the public method with this name. */
    static Class<?> parameterOf(Class<?> type, String method, int index) {
        return attempt(() -> named(type, method).findFirst().orElseThrow(() -> new NoSuchMethodException(method))
            .getParameterTypes()[index]);
    }

    Foreign call(String method, Object... arguments) {
        Object[] plain = unwrap(arguments);
        return attempt(() -> new Foreign(choose(named(value.getClass(), method), method, plain).invoke(value, plain)));
    }

    /** A field that the object's own class declares, whatever its access. */
    Foreign field(String name) {
        return attempt(() -> {
            Field field = value.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return new Foreign(field.get(value));
        });
    }

    private static Stream<Method> named(Class<?> type, String name) {
        return Arrays.stream(type.getMethods()).filter(method -> method.getName().equals(name));
    }

    private static <E extends Executable> E choose(Stream<E> candidates, String name, Object[] arguments)
            throws NoSuchMethodException {
        return candidates.filter(candidate -> takes(candidate.getParameterTypes(), arguments)).findFirst()
            .orElseThrow(() -> new NoSuchMethodException(name));
    }

    private static boolean takes(Class<?>[] parameters, Object[] arguments) {
        return parameters.length == arguments.length && IntStream.range(0, parameters.length).allMatch(i ->
            arguments[i] == null || MethodType.methodType(parameters[i]).wrap().returnType().isInstance(arguments[i]));
    }

    private static Object[] unwrap(Object[] arguments) {
        return Arrays.stream(arguments).map(one -> one instanceof Foreign foreign ? foreign.value : one).toArray();
    }

    private static <T> T attempt(Reflective<T> action) {
        try {
            return action.get();
        } catch (InvocationTargetException e) {
            throw new Failure(e.getCause());
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new Failure(e);
        }
    }
}
