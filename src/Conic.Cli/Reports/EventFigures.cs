using Conic.Search;
using Conic.Studies;
using OxyPlot;
using SearchRecord = Conic.Formats.SearchRecord;

namespace Conic.Cli;

/// <summary>The two plots of one event: its template's SNR series, and the strain in time and frequency.</summary>
internal static class EventFigures
{
    private const int Columns = 200, Rows = 64;

    /// <summary>A chirp is followed by eye for at most this many seconds.</summary>
    private const double LongestView = 1.5;

    /// <summary>The energy that takes the brightest colour, so that a glitch cannot hide a signal beside it.</summary>
    private const double BrightestEnergy = 25;

    public static Figure[] Of(string name, Trigger trigger, SearchRecord record, StrainSource strain)
    {
        Waveform waveform = BankWaveforms.FitInto(strain.Duration, record.Bank)[trigger.TemplateId];
        double low = record.Settings.LowFrequency;
        double high = Math.Min(record.Settings.HighFrequency, WhiteningFilter.HighestFrequency(strain.SampleRate));
        var stretch = new EventStretch(strain, record.Gates, record.Noise, waveform, (low, high), trigger.EndTime);
        double view = Math.Clamp(waveform.TimeToMerger(low), 0.25, LongestView);
        return [SnrSeries(name, stretch, trigger), Picture(name, stretch, trigger.EndTime, view, low, high)];
    }

    private static LinePlot SnrSeries(string name, EventStretch stretch, Trigger trigger)
    {
        const int Half = EventStretch.Rate / 5;
        Func<double, double> snr = stretch.Snr();
        (double X, double Y)[] series = [.. Enumerable.Range(-Half, 2 * Half + 1)
            .Select(i => (double)i / EventStretch.Rate).Select(lag => (lag, snr(trigger.EndTime + lag)))];
        return new LinePlot(
            $"{name}-snr", "SNR series",
            $"Template {trigger.TemplateId} against the gated strain. The dot is the trigger.",
            new("Seconds from the trigger", -0.2, 0.2),
            new("SNR", 0, 1.08 * Math.Max(trigger.Snr, series.Max(point => point.Y))),
            [new(null, series, 0, Markers: false), new(null, [(0, trigger.Snr)], 1, LineStyle.None)]);
    }

    private static HeatMap Picture(string name, EventStretch stretch, double time, double view, double low, double high)
    {
        // A slow chirp stays in a narrow band for long, and a fast one does not.
        double quality = Math.Round(12 * Math.Sqrt(view / 0.5));
        PlotAxis seconds = new("Seconds from the trigger", -view, view / 3);
        var energies = new double[Columns, Rows];
        for (int row = 0; row < Rows; row++)
        {
            Func<double, double> energy = stretch.Energy(low * Math.Pow(high / low, row / (Rows - 1.0)), quality);
            for (int column = 0; column < Columns; column++)
            {
                double lag = double.Lerp(seconds.Minimum, seconds.Maximum, column / (Columns - 1.0));
                energies[column, row] = Math.Min(energy(time + lag), BrightestEnergy);
            }
        }

        return new HeatMap(
            $"{name}-picture", "Time and frequency",
            $"The gated, whitened strain in sine-Gaussians of Q = {quality}. Noise averages 1.",
            seconds, new("Frequency (Hz)", low, high, Logarithmic: true) { Base = 2 },
            new("Energy", 0, BrightestEnergy), energies);
    }
}
