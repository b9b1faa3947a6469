namespace Conic;

/// <summary>How a <see cref="ConicBank"/> stores its templates.</summary>
public sealed record BankOptions
{
    /// <summary>The type of a conic template's samples.</summary>
    public TemplateStorage Storage { get; init; }

    /// <summary>
    /// If given, from 0.5 to 0.99999: segments are first projected onto the fewest singular vectors that keep this
    /// share of every template's squared norm, and all else happens in that basis. Building then reads the templates
    /// three times, and refuses a bank that needs more than 1024 vectors.
    /// </summary>
    public double? KeptShare { get; init; }
}
