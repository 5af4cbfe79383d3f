using Mms.Benchmarks;

if (args is ["--inner", var workload, var input, var file])
{
    Console.WriteLine(Workloads.Run(workload, input, file));
    return 0;
}
if (Settings.Read(args, Groups.Names) is not { } settings)
{
    Console.Error.WriteLine($"Arguments: [--rounds N] [--reuse] [--shrink N] [{string.Join("] [", Groups.Names)}]");
    return 2;
}

var groups = new Groups(settings);
var failures = 0;
Console.WriteLine($"{$"median of {settings.Rounds}",-52}{"Mms",-19}{"the other",-19}other/Mms: time, memory");
foreach (var name in settings.Groups)
{
    try
    {
        groups.Run(name);
    }
    catch (InvalidOperationException fault)
    {
        Console.Error.WriteLine($"{name}: {fault.Message}");
        failures++;
    }
}
return failures == 0 ? 0 : 1;
