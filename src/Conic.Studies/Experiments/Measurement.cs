namespace Conic.Studies;

/// <summary>One row of results, and one point of a plot against compression.</summary>
internal sealed record Measurement(Scheme Scheme, double Snr, string Statistic)
{
    /// <summary>The curve that the point lies on, such as a family of schemes or a kind of signal.</summary>
    public string Series { get; init; } = "";

    public double FalseAlarmRate { get; private init; }

    public Estimate DetectionRate { get; private init; }

    public Estimate Discrimination { get; private init; }

    public Estimate IdentificationRate { get; private init; }

    public Estimate? LocalisationRate { get; init; }

    /// <summary>N_eval, to detect and identify.</summary>
    public double Evaluations { get; private init; }

    /// <summary>κ, to detect and identify.</summary>
    public double Compression => 1 - Evaluations / Scheme.TemplateCount;

    /// <summary>κ, to detect only.</summary>
    public double DetectionCompression => 1 - (double)Scheme.GroupCount / Scheme.TemplateCount;

    /// <summary>Fills in the rates.</summary>
    public Measurement From(Roc roc, double falseAlarmRate, SearchRecord search) => this with
    {
        FalseAlarmRate = falseAlarmRate,
        DetectionRate = roc.DetectionRate(falseAlarmRate),
        Discrimination = roc.Discrimination(),
        IdentificationRate = search.Rate(),
        Evaluations = search.Evaluations,
    };

    public Row ToRow()
    {
        var row = new Row
        {
            { "scheme", Scheme.Name },
            { "templates", Scheme.TemplateCount },
            { "conic_templates", Scheme.GroupCount },
            { "snr", Snr },
            { "statistic", Statistic },
            { "false_alarm_rate", FalseAlarmRate },
            { "detection_rate", DetectionRate },
            { "discrimination", Discrimination },
            { "identification_rate", IdentificationRate },
            { "evaluations", Evaluations },
            { "compression", Compression },
            { "detection_compression", DetectionCompression },
        };
        if (LocalisationRate is not null)
            row.Add("localization_rate", LocalisationRate);
        return row;
    }
}
