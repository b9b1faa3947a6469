namespace Conic.Cli;

/// <summary>The command line asks for something that cannot be done, whatever the files hold.</summary>
internal sealed class UsageException(string message) : Exception(message);
