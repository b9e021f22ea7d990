@echo off
rem Runs the Maven version that .mvn\wrapper\maven-wrapper.properties names, and fetches it on first use.
setlocal
for /f "usebackq tokens=1,* delims==" %%a in ("%~dp0.mvn\wrapper\maven-wrapper.properties") do set "%%a=%%b"
for %%a in ("%distributionUrl:/=\%") do set "name=%%~nxa"
set "name=%name:-bin.tar.gz=%"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "dist=%MAVEN_USER_HOME%\wrapper\dists\gridplan-%name%"
if exist "%dist%\bin\mvn.cmd" goto run

set "work=%dist%.%RANDOM%"
mkdir "%work%" || exit /b 1
curl.exe -fsSL -o "%work%\maven.tar.gz" "%distributionUrl%" || goto fail
certutil -hashfile "%work%\maven.tar.gz" SHA256 | findstr /i /c:"%distributionSha256Sum%" >nul || goto fail
"%SystemRoot%\System32\tar.exe" -xzf "%work%\maven.tar.gz" -C "%work%" || goto fail
move "%work%\%name%" "%dist%" >nul
rmdir /s /q "%work%"

:run
call "%dist%\bin\mvn.cmd" %*
exit /b %ERRORLEVEL%

:fail
echo mvnw: cannot fetch %distributionUrl%, or its checksum is wrong. Install Maven 3.9 or later and run mvn instead. 1>&2
rmdir /s /q "%work%"
exit /b 1
