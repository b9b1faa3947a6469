namespace Conic.Interop;

/// <summary>The process's current folder, which on Unix can be deleted while it is in use.</summary>
internal static class CurrentFolder
{
    public static bool IsDeleted
    {
        get
        {
            try
            {
                _ = Directory.GetCurrentDirectory();
                return false;
            }
            catch (FileNotFoundException)
            {
                return true;
            }
        }
    }
}
