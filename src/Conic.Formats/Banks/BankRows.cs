using Conic.Search;

namespace Conic.Formats;

/// <summary>Collects templates under the rules that every format of bank shares.</summary>
internal sealed class BankRows(Approximant chosen)
{
    /// <summary>Several times the largest banks in use.</summary>
    public const int MostTemplates = 10_000_000;

    /// <summary>The numbers of a row, in the order in which <see cref="Add"/> takes them.</summary>
    public static readonly string[] Columns =
        ["mass1", "mass2", "spin1z", "spin2z", "f_lower", "spin1x", "spin1y", "spin2x", "spin2y"];

    private const int FirstInPlaneSpin = 5;

    private readonly List<Template> _templates = [];

    public int Count => _templates.Count;

    /// <summary>Adds a template, or returns why it cannot be one.</summary>
    /// <param name="values">One for each of <see cref="Columns"/>, with 0 for those that are absent.</param>
    /// <param name="approximant">The model's name, or nothing.</param>
    public string? Add(ReadOnlySpan<double> values, string approximant = "")
    {
        if (Count == MostTemplates)
            return $"a bank may have at most {MostTemplates} templates";

        var template = new Template(values[0], values[1], values[2], values[3])
        {
            FLower = values[4],
            Approximant = Named(approximant),
        };
        if (template.FindFault() is { } fault)
            return fault;
        for (int column = FirstInPlaneSpin; column < Columns.Length; column++)
        {
            if (values[column] != 0)
                return $"{Columns[column]} is not 0, but only aligned spins are modelled";
        }

        if (approximant.Length > 0 && !approximant.Equals("auto", StringComparison.OrdinalIgnoreCase)
            && (template.Approximant, chosen) is (Approximant.Auto, Approximant.Auto))
        {
            return $"the approximant is {Cells.Show(approximant)}, which Conic lacks; choose "
                + $"{string.Join(" or ", Enum.GetNames<Approximant>()[1..])} with --approximant";
        }

        _templates.Add(template);
        return null;
    }

    public Template[] ToArray() => [.. _templates];

    private static Approximant Named(string name) => name.ToUpperInvariant() switch
    {
        "TAYLORF2" or "SPATMPLT" => Approximant.TaylorF2,
        "IMRPHENOMD" => Approximant.IMRPhenomD,
        _ => Approximant.Auto,
    };
}
