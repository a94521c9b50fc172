@echo off
rem Runs an unpacked distribution. JAVA_HOME chooses the JDK, and POLYMIX_OPTS adds JVM options such as -Xmx1g.
setlocal
set "POLYMIX_JAVA=java"
if defined JAVA_HOME set "POLYMIX_JAVA=%JAVA_HOME%\bin\java"
rem The JVM refuses two collectors.
set "POLYMIX_GC="
(set JAVA_TOOL_OPTIONS & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS & set POLYMIX_OPTS) 2>nul | findstr /l "+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul
if not errorlevel 1 set "POLYMIX_GC=-XX:-UseSerialGC"
"%POLYMIX_JAVA%" "@%~dp0..\jvm.options" %POLYMIX_GC% %POLYMIX_OPTS% -p "%~dp0..\lib" -m org.polymix.cli/org.polymix.cli.Main %*
exit /b %ERRORLEVEL%
