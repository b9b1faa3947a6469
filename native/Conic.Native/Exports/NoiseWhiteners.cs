namespace Conic.Native;

internal static partial class Exports
{
    public static NoiseWhitener NoiseWhitenerCreate(Pointer<double> psd, Integer length, double sampleRate)
    {
        int samples = length.Within(1, ConicBank.MaxLength);
        return new NoiseWhitener(psd.Span((samples / 2) + 1), samples, sampleRate);
    }

    public static void NoiseWhitenerWhiten(
        Handle<NoiseWhitener> whitener, Pointer<double> series, Integer count, Pointer<double> whitened)
    {
        int length = whitener.Target.Length;
        long rows = count.AtLeast(0);
        series.RequireRows(rows, length, length);
        whitened.RequireRows(rows, length, length);
        for (long row = 0; row < rows; row++)
            whitener.Target.Whiten(series.Slice(row * length, length), whitened.Slice(row * length, length));
    }
}
