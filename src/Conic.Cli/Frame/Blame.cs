namespace Conic.Cli;

/// <summary>Lays the library's complaint about some values on the file or the flags that they came from.</summary>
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
            throw Fault(path, Cause(error));
        }
    }

    public static void On(string path, Action work) => On<object?>(path, () =>
    {
        work();
        return null;
    });

    public static T OnFlags<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error)
        {
            throw new UsageException(Wording.MidSentence(Cause(error)));
        }
    }

    public static void OnFlags(Action check) => OnFlags<object?>(() =>
    {
        check();
        return null;
    });

    public static InvalidDataException Fault(string path, string cause) => new($"{path}: {Wording.MidSentence(cause)}");

    /// <summary>The message without the name of a C# parameter, which means nothing at a shell.</summary>
    public static string Cause(ArgumentException error) => error.Message.Split($" (Parameter '{error.ParamName}')")[0];
}
