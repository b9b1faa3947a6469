namespace Conic.Search;

public sealed partial class SearchBank
{
    /// <summary>Compresses waveforms that are given as samples in time, for models that Conic lacks.</summary>
    /// <remarks>
    /// A waveform's merger is the peak of its envelope, and its scale does not matter. Its entry in
    /// <see cref="Templates"/> is the default, with no masses.
    /// </remarks>
    /// <param name="samples">The waveforms, one after another: strain as it arrives, not whitened.</param>
    /// <param name="length">The number of samples in each.</param>
    /// <param name="waveformRate">Their samples per second, which need not be the strain's.</param>
    /// <param name="noise">The noise that is expected.</param>
    /// <param name="options">The search to compress for, or null for the defaults. Its approximant is unused.</param>
    /// <param name="progress">Told the share done, from 0 to 1, on any thread.</param>
    /// <exception cref="ArgumentException">
    /// A setting is out of range, or smooth tables of amplitude and phase cannot match a waveform to 0.99.
    /// </exception>
    public static SearchBank FromWaveforms(
        ReadOnlySpan<double> samples, int length, int waveformRate, NoiseCurve noise, CompressionOptions? options = null,
        IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new CompressionOptions();
        options.Validate();
        using var tabulator = new WaveformTabulator(length, waveformRate, noise, options.LowFrequency);
        if (samples.Length % length != 0)
            throw new ArgumentException($"{samples.Length} samples are no whole number of waveforms of {length}.");

        var waveforms = new Waveform[samples.Length / length];
        for (int id = 0; id < waveforms.Length; id++)
            waveforms[id] = tabulator.Tabulate(samples.Slice(id * length, length), id);
        return Compress(new Template[waveforms.Length], waveforms, noise, options, progress);
    }
}
