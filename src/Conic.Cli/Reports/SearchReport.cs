using System.Text;
using Conic.Search;
using Conic.Studies;
using OxyPlot;
using static Conic.Cli.Wording;
using SearchRecord = Conic.Formats.SearchRecord;

namespace Conic.Cli;

/// <summary>The page of <c>conic search --report</c>. Its memory does not grow with the number of triggers.</summary>
internal sealed class SearchReport
{
    private const int MostEvents = 5, MostRows = 1000, NoisePoints = 1500;

    private readonly LoudestEvents _loudest = new(MostEvents);
    private readonly ThinnedPoints _snrs = new(), _reweightedSnrs = new();
    private long _count;

    public void Add(in Trigger trigger)
    {
        _count++;
        _loudest.Add(trigger);
        _snrs.Add(trigger.EndTime, trigger.Snr);
        _reweightedSnrs.Add(trigger.EndTime, trigger.ReweightedSnr);
    }

    /// <summary>Writes the page, reading the strain again about the loudest events. The stream stays open.</summary>
    public void Write(Stream stream, SearchRecord record, StrainSource strain)
    {
        var report = new Report($"Conic search of {(record.Detector is { Length: > 0 } name ? name : "strain")}");
        double searched = record.Spans.Sum(span => span.Duration);
        AddTriggers(report, record, strain, searched);
        AddEvents(report, record, strain);
        AddNoise(report, record);
        AddTable(
            report, "Gates", "gate", record.Gates,
            "The strain is zero for the width to either side, and tapers back in over the pad, both in seconds.",
            gate => new Row { { "GPS time", $"{gate.Time:F3}" }, { "width", gate.Width }, { "pad", gate.Pad } });
        AddTable(
            report, "Spans searched", "span", record.Spans,
            $"Of the strain's {strain.Duration:0.###} s, {searched:0.###} s were searched.",
            span => new Row { { "GPS start", $"{span.Start:F3}" }, { "GPS end", $"{span.End:F3}" } });
        AddWork(report, record, searched);
        AddSettings(report, record);
        stream.Write(Encoding.UTF8.GetBytes(ReportPage.SelfContained(report)));
    }

    private static void AddNoise(Report report, SearchRecord record)
    {
        NoiseCurve noise = record.Noise;
        double low = Math.Max(noise.MinFrequency, record.Settings.LowFrequency / 2);
        double high = Math.Min(noise.MaxFrequency, record.Settings.HighFrequency);

        // In units of 1e-23, which keeps the axis's labels short.
        Curve curve = new(null, Enumerable.Range(0, NoisePoints)
            .Select(i => Math.Min(high, low * Math.Pow(high / low, i / (NoisePoints - 1.0))))
            .Select(f => (f, 1e23 * Math.Sqrt(noise.Psd(f)))), 0, Markers: false);
        string source = record.NoisePath is { } path ? $"From {Path.GetFileName(path)}." : "Estimated from the strain.";
        report.Add("noise", "Noise", source).Figures.Add(new LinePlot(
            "noise", "Amplitude spectral density", $"The search starts at {record.Settings.LowFrequency:G6} Hz.",
            new("Frequency (Hz)", low, high, Logarithmic: true) { Base = 2 },
            new("ASD (10⁻²³ / √Hz)", Logarithmic: true), [curve]));
    }

    private static void AddTable<T>(
        Report report, string heading, string noun, IReadOnlyList<T> items, string explanation, Func<T, Row> row)
    {
        string text = items.Count == 0 ? "None." : $"{Count(items.Count, noun)}. {explanation}";
        string cut = items.Count > MostRows ? $" The first {MostRows} are listed." : "";
        report.Add(noun, heading, text + cut).Rows.AddRange(items.Take(MostRows).Select(row));
    }

    private static void AddWork(Report report, SearchRecord record, double searched)
    {
        var (templates, work) = (record.Bank.Templates.Count, record.Work);
        string flat = work.SecondsFilteredFlat > 0
            ? $" Loud stretches were filtered member by member, for {work.SecondsFilteredFlat:0} template-seconds "
                + $"of {templates * searched:0}."
            : "";
        report.Add("work", "Work saved",
            $"A flat search runs one full-length filter for each template: {templates}. This one ran "
            + $"{work.FullLengthFilters}, or {100.0 * work.FullLengthFilters / templates:0.#}% as many, and "
            + $"{Count(work.FollowUps, "local follow-up")}.{flat}");
    }

    private static void AddSettings(Report report, SearchRecord record)
    {
        CompressionOptions settings = record.Settings;
        (string Name, string? Value)[] facts =
        [
            .. record.StrainPaths.Take(MostRows).Select(path => ("strain", Path.GetFileName(path))),
            ("channel", record.Channel),
            ("sample rate", $"{record.SampleRate} Hz"),
            ("bank", Path.GetFileName(record.BankPath)),
            ("approximant", Choice(settings.Approximant)),
            ("low frequency", $"{settings.LowFrequency:G6} Hz"),
            ("high frequency", $"{settings.HighFrequency:G6} Hz"),
            ("SNR threshold", $"{settings.SnrThreshold}"),
            ("recovery", $"{settings.Recovery}"),
            ("method", Choice(settings.Method)),
        ];
        report.Add("settings", "Inputs and settings", $"Searched with Conic {SearchRecord.Version}.").Rows.AddRange(
            facts.Where(fact => fact.Value is not null)
                .Select(fact => new Row { { "setting", fact.Name }, { "value", fact.Value! } }));
    }

    private void AddTriggers(Report report, SearchRecord record, StrainSource strain, double searched)
    {
        ReportSection section = report.Add("triggers", "Triggers",
            $"{Count(_count, "trigger")} of SNR {record.Settings.SnrThreshold} or more, in {searched:0.###} s and "
            + $"{Count(record.Bank.Templates.Count, "template")}."
            + (_count > 0 ? $" Events are the best by reweighted SNR within {LoudestEvents.Separation} s." : ""));
        if (_count == 0)
            return;

        section.Figures.Add(Scatter("SNR", _snrs, "Where triggers crowd, only the loudest are drawn."));
        section.Figures.Add(Scatter("Reweighted SNR", _reweightedSnrs, "The χ² test lowers glitches, not signals."));
        section.Rows.AddRange(_loudest.Events.Select((trigger, i) => Describe(i + 1, trigger, record.Bank)));

        LinePlot Scatter(string name, ThinnedPoints thinned, string caption)
        {
            (double X, double Y)[] points = [.. thinned.Points.Select(p => (p.Time - strain.StartTime, p.Snr))];
            double least = points.Min(point => point.Y), most = points.Max(point => point.Y);
            Curve gates = new(
                "gate", record.Gates.Take(MostRows).Select(gate => (gate.Time - strain.StartTime, 0.95 * least)),
                1, LineStyle.None);
            return new LinePlot(
                name.Replace(' ', '-'), $"{name} against time", caption,
                new($"Seconds from GPS {strain.StartTime:0.###}", 0, strain.Duration),
                new(name, 0.9 * least, 1.1 * most, Logarithmic: most > 10 * least),
                record.Gates.Count == 0 ? [new(null, points, 0, LineStyle.None)]
                    : [new("trigger", points, 0, LineStyle.None), gates]);
        }
    }

    private static Row Describe(int place, in Trigger trigger, SearchBank bank)
    {
        Template template = bank.Templates[trigger.TemplateId];
        var row = new Row
        {
            { "event", $"{place}" },
            { "GPS end time", $"{trigger.EndTime:F4}" },
            { "reweighted SNR", $"{trigger.ReweightedSnr:F2}" },
            { "SNR", $"{trigger.Snr:F2}" },
            { "χ² / dof", $"{trigger.Chisq:F1} / {trigger.ChisqDof}" },
            { "template", $"{trigger.TemplateId}" },
        };

        // A waveform that was given as samples need not have parameters.
        if (template.Mass1 > 0)
        {
            row.Add("chirp mass", $"{template.ChirpMass:G5}");
            row.Add("masses", $"{template.Mass1:G4}, {template.Mass2:G4}");
            row.Add("spins", $"{template.Spin1z:F2}, {template.Spin2z:F2}");
        }

        return row;
    }

    private void AddEvents(Report report, SearchRecord record, StrainSource strain)
    {
        foreach (var (i, trigger) in _loudest.Events.Index())
        {
            report.Add("event", $"Event {i + 1}",
                $"GPS {trigger.EndTime:F4}: SNR {trigger.Snr:F2}, reweighted {trigger.ReweightedSnr:F2}.")
                .Figures.AddRange(EventFigures.Of($"event{i + 1}", trigger, record, strain));
        }
    }
}
