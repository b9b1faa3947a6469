namespace Conic.Native;

/// <summary>Turns an exception into a status and a message.</summary>
internal static class Failure
{
    public static Status Report(Exception exception)
    {
        Status status = StatusOf(exception);
        try
        {
            Loader.SetError(status == Status.Memory ? NoMemory : exception.Message.ReplaceLineEndings(" "));
            return status;
        }
        catch (OutOfMemoryException)
        {
            Loader.SetError(NoMemory);
            return Status.Memory;
        }
    }

    private static string NoMemory => "There is not enough memory: an allocation failed.";

    private static Status StatusOf(Exception exception) => exception switch
    {
        ArgumentException => Status.Argument,
        OutOfMemoryException or ThreadStartException => Status.Memory,
        IOException or UnauthorizedAccessException => Status.Io,
        InvalidDataException => Status.Data,
        NotSupportedException => Status.Unsupported,
        InvalidOperationException => Status.State,
        OperationCanceledException => Status.Cancelled,
        AggregateException or TypeInitializationException when exception.InnerException is { } cause => StatusOf(cause),
        _ => Status.Internal,
    };
}
