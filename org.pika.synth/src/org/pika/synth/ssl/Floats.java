package org.pika.synth.ssl;

/** IEEE doubles as words. Processors disagree on the bits of a NaN, so all NaNs are one word. */
public final class Floats {
    private Floats() {}

    public static long bits(double number) {
        return Double.doubleToLongBits(number);
    }

    public static double number(long bits) {
        return Double.longBitsToDouble(bits);
    }

    static long truncate(double number) {
        return number >= -0x1p63 && number < 0x1p63 ? (long) number : 0;
    }

    /** Text that Pika and C both read back as the same number. Neither has a literal for what is not finite. */
    public static String show(long bits) {
        double number = number(bits);
        if (Double.isFinite(number)) {
            return Double.toString(number).replace('E', 'e');
        }
        return Double.isNaN(number) ? "(0.0 / 0.0)" : number > 0 ? "(1.0 / 0.0)" : "(-1.0 / 0.0)";
    }
}
