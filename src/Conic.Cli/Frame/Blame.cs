namespace Conic.Cli;

/// <summary>Puts a file's name on the library's complaint about values that came from that file.</summary>
internal static class Blame
{
    public static T On<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error) when (error.GetType() == typeof(ArgumentException))
        {
            throw Fault(path, CommandLine.WithoutParameterName(error));
        }
    }

    public static void On(string path, Action work) => On(path, () =>
    {
        work();
        return 0;
    });

    /// <summary>For a check of values that came from flags.</summary>
    public static void OnFlags(Action check)
    {
        try
        {
            check();
        }
        catch (ArgumentException error)
        {
            throw new UsageException(MidSentence(CommandLine.WithoutParameterName(error)));
        }
    }

    public static InvalidDataException Fault(string path, string cause) => new($"{path}: {MidSentence(cause)}");

    private static string MidSentence(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence[1..];
}
