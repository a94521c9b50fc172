@echo off
rem Runs an unpacked distribution. JAVA_HOME chooses the JDK, and POLYMIX_OPTS adds JVM options such as -Xmx1g.
setlocal
set "POLYMIX_JAVA=java"
if defined JAVA_HOME set "POLYMIX_JAVA=%JAVA_HOME%\bin\java"
"%POLYMIX_JAVA%" "@%~dp0..\jvm.options" %POLYMIX_OPTS% -p "%~dp0..\lib" -m org.polymix.cli/org.polymix.cli.Main %*
exit /b %ERRORLEVEL%
