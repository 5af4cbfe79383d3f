using System.Runtime.InteropServices;

namespace Mms.Cli;

/// <summary>
/// Linux often gives huge pages only to those who ask, and .NET does not. A large level then spends a quarter of its
/// time on faults for small ones. The advice changes no data, and a kernel is free to ignore it.
/// </summary>
internal static class HugePages
{
    private const int HugePageAdvice = 14;
    private const long HugePage = 2 << 20;

    public static void AskFor()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return;
        }

        // The collector has reserved one range for its heap, larger than the memory, and fills it from the start.
        var early = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        var start = early.AddrOfPinnedObject() & -HugePage;
        early.Free();
        _ = Advise((nint)start, (nuint)GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, HugePageAdvice);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);
}
