namespace Conic.Search;

/// <summary>How the models are spelt.</summary>
internal static class Approximants
{
    /// <summary>The name that flags, options and files use.</summary>
    public static string Word(this Approximant approximant) =>
        approximant == Approximant.Auto ? "auto" : approximant.ToString();
}
