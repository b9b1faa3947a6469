namespace Conic.Testing;

/// <summary>Real data and reference numbers, which live outside the repository.</summary>
internal static class TestData
{
    private const string Variable = "CONIC_TEST_DATA";

    /// <summary>The path of a file under the data folder. Skips the test where there is no such folder.</summary>
    public static string File(string relativePath)
    {
        string folder = Environment.GetEnvironmentVariable(Variable);
        Assert.SkipWhen(string.IsNullOrEmpty(folder), $"Needs real data: set {Variable} to the data folder.");
        return Path.GetFullPath(Path.Combine(folder, relativePath));
    }

    /// <summary>The path of a file of reference numbers, which are kept beside the data folder.</summary>
    public static string Reference(string name) => File(Path.Combine("..", "reference", name));
}
