namespace Mms.Tests;

internal static class Processes
{
    /// <summary>On Linux. A process that has ended and waits to be reaped is not running.</summary>
    public static bool IsRunning(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id.Trim()}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }
}
